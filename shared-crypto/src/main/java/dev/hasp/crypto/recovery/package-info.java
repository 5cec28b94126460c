/**
 * The recovery key: how it is written on paper, and the keys that come from it. One of those opens a copy of the
 * account's secrets, and the other signs the request for a new password.
 */
package dev.hasp.crypto.recovery;
