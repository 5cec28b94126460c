/**
 * How each service takes in facts from another server, under the ids that they had there. No route leads here, nobody is
 * mailed, and an id is taken in once for good, so a repeat neither overwrites a change nor undoes a deletion.
 */
package dev.hasp.api.intake;
