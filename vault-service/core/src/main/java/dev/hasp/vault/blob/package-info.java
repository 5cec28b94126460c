/**
 * Where ciphertext is kept. A blob is written once under a new id and never changed, so a store needs no transactions.
 * Each store has one layout, which the service follows with a reactive driver and the operator's commands with a blocking one.
 */
package dev.hasp.vault.blob;
