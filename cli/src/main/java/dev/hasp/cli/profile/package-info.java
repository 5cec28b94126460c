/** What the command keeps on disk between runs. Only its owner can read it, and it holds no key in the clear. */
package dev.hasp.cli.profile;
