/** The formats of networks and demands. Not part of the public API. */
@NullMarked
package dev.weir.io.read.network;

import org.jspecify.annotations.NullMarked;
