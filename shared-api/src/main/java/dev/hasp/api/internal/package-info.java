/**
 * Who may call whom inside the cluster. A call's arguments travel by position, so a release may add one at the end, as
 * nullable, and may never change or reorder the others.
 */
package dev.hasp.api.internal;
