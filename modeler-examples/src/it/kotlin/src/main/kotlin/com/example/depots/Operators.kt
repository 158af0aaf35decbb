// Kotlin takes plus, minus, times, div and get for operators, so x * 3 + y, x / 2 and ship[a, b]
// need nothing from this file. Copy it for what a Java library cannot declare.
package com.example.depots

import dev.modeler.Constraint
import dev.modeler.Expr
import dev.modeler.Model
import dev.modeler.Var

operator fun Number.plus(expression: Expr): Expr = expression + toDouble()

operator fun Number.minus(expression: Expr): Expr = -expression + toDouble()

operator fun Number.times(expression: Expr): Expr = expression * toDouble()

operator fun Expr.unaryMinus(): Expr = negate()

// var and when are keywords, which would need backticks at each call.

fun Model.variable(name: String): Var = `var`(name)

fun Constraint.onlyIf(condition: Expr): Constraint = `when`(condition)
