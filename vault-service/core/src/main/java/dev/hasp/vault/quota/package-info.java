/**
 * How much each account and organization stores, in use and as history and trash, and the quotas that bound it. Triggers
 * keep the counts, so a write reads two rows to learn them, however large its organization or its history is.
 */
package dev.hasp.vault.quota;
