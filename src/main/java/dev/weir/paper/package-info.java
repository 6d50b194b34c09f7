/**
 * The paper's numerical section, run again. Nothing enters; a page and its data leave. Read {@link
 * dev.weir.paper.PaperExperiments} first. Not part of the public API.
 */
@NullMarked
package dev.weir.paper;

import org.jspecify.annotations.NullMarked;
