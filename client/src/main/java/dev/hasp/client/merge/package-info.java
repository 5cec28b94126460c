/** Joins what two devices did to one vault. It is a pure function of three collections, with no clock. */
package dev.hasp.client.merge;
