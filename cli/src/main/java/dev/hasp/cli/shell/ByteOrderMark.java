package dev.hasp.cli.shell;

/** What Windows' editors put at the start of a text file. */
public final class ByteOrderMark {
    private ByteOrderMark() {}

    /** A file that two such programs have saved starts with two. */
    public static String strip(String text) {
        return text.replaceFirst("^\uFEFF+", "");
    }
}
