package dev.hasp.bench;

/** What can be measured alone. */
enum Part {
    ALL,
    LOAD,
    MEMBERS,
    ACCOUNTS,
    START,
    ITEMS,
    ATTACHMENT,
    ENUMERATION
}
