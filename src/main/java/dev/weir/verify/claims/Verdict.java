package dev.weir.verify.claims;

import java.util.List;

/**
 * What a check found.
 *
 * @param holds whether all that the result claims is true
 * @param sentences what to tell the user, a line each, with the conclusion first
 */
public record Verdict(boolean holds, List<String> sentences) {}
