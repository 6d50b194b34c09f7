/**
 * A compact binary form for rows in transit and for saved state: values enter a {@link
 * dev.weir.binary.Packer}, which is the file to read first, and leave an {@link
 * dev.weir.binary.Unpacker}. Not part of the public API.
 */
@NullMarked
package dev.weir.binary;

import org.jspecify.annotations.NullMarked;
