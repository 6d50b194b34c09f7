/**
 * An answer enters, and report.html leaves. Read {@link dev.weir.report.Report} first; {@link
 * dev.weir.report.Page} and the figures are what such pages are made of. Not part of the public
 * API.
 */
@NullMarked
package dev.weir.report;

import org.jspecify.annotations.NullMarked;
