/**
 * What backup, restore and doctor need of this service's tables. It runs over JDBC in the operator's command, also where
 * the service does not run, so it uses nothing of Quarkus.
 */
package dev.hasp.vault.operations;
