/**
 * The account: its address, its public key and its encrypted secrets. Signup, password change and deletion are here
 * too.
 */
package dev.hasp.api.account;
