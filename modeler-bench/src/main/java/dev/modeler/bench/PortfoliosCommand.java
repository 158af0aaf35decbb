package dev.modeler.bench;

import static dev.modeler.Expr.sum;

import dev.modeler.Expr;
import dev.modeler.Model;
import dev.modeler.VarMap;
import dev.modeler.core.linalg.sparse.Vectors;
import dev.modeler.io.ModelFiles;
import dev.modeler.spi.LinearProgram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a folder of Markowitz portfolios for {@link RaceCommand}, with HiGHS's optima. */
@Command(name = "portfolios", description = "Writes dense portfolios into a folder, for a race.")
final class PortfoliosCommand extends Subcommand {
  private static final int FACTORS = 10;

  @Parameters(paramLabel = "FOLDER", description = "Where to write them.")
  Path folder = Path.of("");

  @Option(names = "--assets", paramLabel = "N", description = "The number of assets.")
  int assets = 500;

  @Override
  public Integer call() throws IOException {
    checkPositive("--assets", assets);
    Files.createDirectories(folder);
    StringBuilder table = new StringBuilder("file\tstatus\tobjective\n");
    // The more the risk counts, the more assets are held.
    for (int aversion : new int[] {1, 10, 100}) {
      Model model = portfolio(aversion);
      String name = "aversion-" + aversion + ".mps";
      ModelFiles.write(model, folder.resolve(name));
      LinearProgram program = model.compile();
      Expected expected = Expected.from(program, Entrant.HIGHS_DIRECT.solve(program));
      table.append(name + "\t" + expected.status() + "\t" + expected.objective() + "\n");
      print("%s%n", folder.resolve(name));
    }
    Files.writeString(folder.resolve("expected.tsv"), table);
    return 0;
  }

  /** Returns are in percent. Their covariance is that of a sample from a model with factors. */
  private Model portfolio(double aversion) {
    Random random = new Random(1);
    int periods = 2 * assets;
    double[][] factors = new double[FACTORS][periods];
    for (double[] factor : factors) {
      Arrays.setAll(factor, period -> random.nextGaussian());
    }
    double[][] returns = new double[assets][periods];
    double[] means = new double[assets];
    for (int asset = 0; asset < assets; asset++) {
      double own = 10 + 20 * random.nextDouble();
      Arrays.setAll(returns[asset], period -> own * random.nextGaussian());
      for (int factor = 0; factor < FACTORS; factor++) {
        double loading = (factor == 0 ? 12 : 0) + 4 * random.nextGaussian();
        Vectors.addTo(returns[asset], loading, factors[factor]);
      }
      means[asset] = 7 + 3 * random.nextGaussian();
    }
    Model model = Model.named("portfolio");
    List<Integer> keys = IntStream.range(0, assets).boxed().toList();
    VarMap<Integer> share = model.vars("share", keys).min(0);
    model.constraint(sum(keys, share::get)).between(1, 1);
    Expr variance =
        share.quadraticForm((one, other) -> Vectors.dot(returns[one], returns[other]) / periods);
    Expr gain = sum(keys, asset -> share.get(asset).times(means[asset]));
    model.maximize(gain.minus(variance.times(aversion / 200)));
    return model;
  }
}
