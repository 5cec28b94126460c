/** The one question that a sync begins with: whether anything that the account can see has changed. */
package dev.hasp.api.sync;
