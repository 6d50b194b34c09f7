/**
 * One class for each command: options enter, and a result folder leaves. Read {@code
 * SolvingCommand} first.
 */
@NullMarked
package dev.weir.cli.commands;

import org.jspecify.annotations.NullMarked;
