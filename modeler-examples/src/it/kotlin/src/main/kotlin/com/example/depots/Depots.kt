package com.example.depots

import dev.modeler.Expr.sum
import dev.modeler.Model
import dev.modeler.analysis.BestPlans

// A key's toString() names its variables, as in ship[Bonn,Metz]. That of a data class lists every field.
data class Depot(val name: String, val capacity: Int, val rent: Int, val perTonne: Double) {
    override fun toString() = name
}

data class Shop(val name: String, val demand: Double) {
    override fun toString() = name
}

/** Chooses which depots to rent, and lists the three best choices. */
fun main() {
    val depots = listOf(Depot("Bonn", 60, 300, 2.0), Depot("Gent", 50, 200, 4.0), Depot("Linz", 90, 500, 1.0))
    val shops = listOf(Shop("Metz", 30.0), Shop("Ulm", 40.0))

    val model = Model.named("depots")
    val open = model.vars("open", depots).binary()
    // Kotlin does not widen 0 to 0.0. Only the operators take an Int: bounds and limits are Doubles.
    val ship = model.vars("ship", depots, shops).min(0.0)
    val trucks = model.variable("trucks").integer().min(0.0)
    val vans = model.variable("vans").integer().min(0.0)

    model.constraints("demand", shops) { sum(ship.column(it)) }.ge { it.demand }
    model.constraints("capacity", depots) { sum(ship.row(it)) }.atMost { it.capacity * open[it] }
    val fleet = trucks * 3 + vans
    model.constraint("fleet", fleet).atLeast(sum(ship) / 10)
    val drivers = model.constraint("drivers", 4 - trucks).atLeast(vans - 1)
    model.constraint("hills", vans).atMost(1.0).onlyIf(open[depots.last()])

    val freight = ship.weightedSum { depot, _ -> depot.perTonne }
    model.minimize(100 + sum(depots) { it.rent * open[it] } + freight + 50 * trucks + 20 * vans)

    println(fleet)
    println(drivers)
    val plans = BestPlans.upTo(3).differingIn(open).solve(model).plans()
    for (plan in plans) {
        println("${plan.chosen(open)} cost ${Math.round(plan.objective())}")
    }
    val route = ship[depots.last(), shops.first()]
    println("$route = ${plans.first().value(route)}")
}
