/** The commands that act on the account as a whole: its password, its sessions, its name and its end. */
package dev.hasp.cli.account;
