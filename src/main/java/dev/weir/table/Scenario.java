package dev.weir.table;

import java.io.Serializable;
import java.util.List;

/**
 * One case of a failure study.
 *
 * @param name its name, which no other scenario of the study has
 * @param links the exact names of the links that are out, reverses included, in the input's order
 */
public record Scenario(String name, List<String> links) implements Serializable {}
