/** The commands for organizations, their members and their groups. It also holds what every sharing command needs. */
package dev.hasp.cli.org;
