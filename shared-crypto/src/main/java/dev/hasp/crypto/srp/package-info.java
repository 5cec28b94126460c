/**
 * Both sides of SRP-6a over the 4096-bit group of RFC 5054, with Padloc's formulas. Those hash integers without
 * padding, so a stock SRP library does not fit.
 */
package dev.hasp.crypto.srp;
