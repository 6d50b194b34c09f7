/**
 * An interior-point method for linear and quadratic programs that fit on one machine, which
 * polishes their answers. A {@link dev.weir.interior.QuadraticProgram} enters, and points with row
 * weights leave, for the caller to judge: nothing here decides a status. Read {@link
 * dev.weir.interior.InteriorPoint} first, then {@code PathFollowing} for the steps; {@code
 * FactorPattern} and {@code SparseLdl} are the linear algebra. Not part of the public API.
 */
@NullMarked
package dev.weir.interior;

import org.jspecify.annotations.NullMarked;
