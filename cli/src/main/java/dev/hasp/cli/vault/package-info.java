/** The commands for shared vaults and their grants. It also finds the vault that a name stands for. */
package dev.hasp.cli.vault;
