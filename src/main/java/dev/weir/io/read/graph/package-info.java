/**
 * A file in a format made for graphs enters: GraphML, GML, JSON, SNDlib or REPETITA. A {@code
 * ParsedNetwork} or {@code Traffic} leaves. Read {@code AttributedGraph} first.
 */
@NullMarked
package dev.weir.io.read.graph;

import org.jspecify.annotations.NullMarked;
