/**
 * The devices that an account remembers, which log in without a second factor. The server cannot list their ids, but it
 * can say which entry belongs to an id that it is shown.
 */
package dev.hasp.api.device;
