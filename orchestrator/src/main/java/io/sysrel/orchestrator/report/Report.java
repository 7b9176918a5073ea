package io.sysrel.orchestrator.report;

import io.sysrel.protocol.message.Json;
import io.sysrel.protocol.result.StudyRecord;
import java.util.List;

/** A page that lists the results. */
public final class Report {
    private Report() {}

    public static String html(StudyRecord record) {
        return html(List.of(record));
    }

    /** The report of one problem under several seeds. */
    public static String html(List<StudyRecord> records) {
        String results = Json.pretty(records.stream().map(StudyRecord::result).toList());
        return "<!doctype html><meta charset=utf-8><title>sysrel</title><pre>"
                + results.replace("&", "&amp;").replace("<", "&lt;") + "</pre>";
    }
}
