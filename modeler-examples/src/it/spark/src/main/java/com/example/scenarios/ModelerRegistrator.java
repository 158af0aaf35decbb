package com.example.scenarios;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.modeler.Constraint;
import dev.modeler.ConstraintMap;
import dev.modeler.ConstraintTable;
import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.Piecewise;
import dev.modeler.Solution;
import dev.modeler.SolveOptions;
import dev.modeler.VarMap;
import dev.modeler.VarTable;
import java.util.List;
import org.apache.spark.serializer.KryoRegistrator;

/** Needed only if spark.serializer is Kryo, which would copy Modeler's private fields. */
public final class ModelerRegistrator implements KryoRegistrator {
  @Override
  public void registerClasses(Kryo kryo) {
    List.of(
            Model.class,
            Expr.class,
            Constraint.class,
            VarMap.class,
            VarTable.class,
            ConstraintMap.class,
            ConstraintTable.class,
            Piecewise.class,
            SolveOptions.class,
            Solution.class)
        .forEach(type -> kryo.addDefaultSerializer(type, JavaSerializer.class));
  }
}
