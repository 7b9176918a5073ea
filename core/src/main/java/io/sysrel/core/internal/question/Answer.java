package io.sysrel.core.internal.question;

/** What a question finds besides the headline's estimate. */
public interface Answer {
    /** What it is called in a sentence, such as "the curve". */
    String noun();
}
