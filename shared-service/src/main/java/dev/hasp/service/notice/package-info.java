/**
 * Notices of changes, on their way from the service that committed one to the replicas that serve live changes. They
 * leave after the commit, as lines of text in batches, and a listener can tell when it may have missed some.
 */
package dev.hasp.service.notice;
