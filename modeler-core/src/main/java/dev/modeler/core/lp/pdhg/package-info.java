/** The primal-dual hybrid gradient method, which needs no factorisation. */
@NullMarked
package dev.modeler.core.lp.pdhg;

import org.jspecify.annotations.NullMarked;
