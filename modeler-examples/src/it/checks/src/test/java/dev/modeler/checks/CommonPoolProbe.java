package dev.modeler.checks;

import dev.modeler.Model;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;

/** Makes a JVM's first solve on a thread whose context class loader may not see Modeler. */
public final class CommonPoolProbe {
  private CommonPoolProbe() {}

  public static void main(String[] args) throws Exception {
    // Unlike a ForkJoinTask, this is never run by the thread that waits for it.
    FutureTask<String> task = new FutureTask<>(CommonPoolProbe::solve);
    ForkJoinPool.commonPool().execute(task);
    System.out.println(task.get());
  }

  private static String solve() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    Model model = Model.named("probe");
    model.maximize(model.var("x").max(7));
    return "visible: %s, objective: %s"
        .formatted(
            context.getResource("dev/modeler/Model.class") != null, model.solve().objective());
  }
}
