package io.sysrel.protocol.input;

/** The sizes past which input is refused. All are far above real use. */
public final class Limits {

    public static final int DOCUMENT_BYTES = 16 << 20;
    public static final int CSV_BYTES = 64 << 20;
    public static final int WORKBOOK_UNPACKED_BYTES = 128 << 20;
    public static final int TEMPLATE_BYTES = 64 << 20;
    public static final int CSV_CELLS = 5_000_000;
    public static final int CSV_COLUMNS = 20_000;
    public static final int YAML_LINE_LENGTH = 1_000_000;
    public static final int NESTING = 50;
    public static final int ALIASES = 10_000;

    /** Values in a document, with its aliases expanded. It leaves room for the largest correlation matrix. */
    public static final int VALUES = 1_200_000;

    public static final int NAME_LENGTH = 200;
    public static final int INPUTS = 1000;
    public static final int CONSTANTS = 10_000;
    public static final int CURVE_POINTS = 101;
    public static final int LIMIT_STATES = 2000;
    public static final int OBSERVATIONS = 100;
    public static final int MODELS = 200;
    public static final int OUTPUTS = 10_000;
    public static final int VARIABLES = 2000;
    public static final int COMPONENTS = 50;
    public static final int TABLE_VALUES = 10_000;
    public static final int MEASUREMENTS = 100_000;
    public static final int PAIR_COPULAS = 10_000;
    public static final int DATA_ROWS = 10_000;
    public static final int TRUSS_NODES = 1000;
    public static final int TRUSS_BARS = 20_000;

    private Limits() {}
}
