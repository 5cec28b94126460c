package dev.hasp.bench;

/** What can be measured alone. */
enum BenchPart {
    ALL,
    LOAD,
    MEMBERS,
    ACCOUNTS,
    START,
    ITEMS,
    RESIDENT,
    AGENT,
    ATTACHMENT,
    ENUMERATION
}
