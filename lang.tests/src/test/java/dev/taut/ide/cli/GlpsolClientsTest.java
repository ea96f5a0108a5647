package dev.taut.ide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.Sandbox;
import dev.taut.runtime.Peers;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * PuLP and Pyomo, as they come, call the stand-in. {@code TAUT_PYTHON} names a Python with both.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the stand-in is started by a shell script")
class GlpsolClientsTest {
  private static final String PYTHON = System.getenv().getOrDefault("TAUT_PYTHON", "python3");

  @TempDir Path folder;

  private String python(String library, String program) {
    Peers.requireThat(
        Peers.run(folder, PYTHON, "-c", "import " + library).isEmpty(),
        PYTHON + " lacks " + library + "; TAUT_PYTHON can name another");
    String java =
        Sandbox.launcher("-XX:TieredStopAtLevel=1").stream()
            .collect(Collectors.joining("' '", "'", "'"));
    Path glpsol =
        new Sandbox(folder).write("glpsol", "#!/bin/sh\nexec " + java + " glpsol \"$@\"\n");
    assertThat(glpsol.toFile().setExecutable(true)).isTrue();
    return Peers.run(folder, PYTHON, "-c", program, glpsol.toString());
  }

  @Test
  void pulpGetsValuesAndVerdicts() {
    String program =
        """
        import sys, pulp
        def feed(most_cost, **options):
            plan = pulp.LpProblem("feed")
            oats, hay = (pulp.LpVariable(name, 0, cat="Integer") for name in ("oats", "hay"))
            plan += 5 * oats + 4 * hay
            plan += 4 * oats + hay >= 10
            plan += 2 * oats + 3 * hay >= 12
            plan += 5 * oats + 4 * hay <= most_cost
            plan.solve(pulp.GLPK_CMD(path=sys.argv[1], msg=False, **options))
            print(pulp.LpStatus[plan.status], *(f"{x.value():g}" for x in (oats, hay) if plan.status == 1))
        feed(99, timeLimit=60)
        feed(99, mip=False)
        feed(21)
        """;
    assertThat(python("pulp", program)).contains("Optimal 2 3\nOptimal 1.8 2.8\nInfeasible\n");
  }

  @Test
  void pyomoGetsValuesDualsAndVerdicts() {
    String program =
        """
        import sys, pyomo.environ as pyo
        glpk = pyo.SolverFactory("glpk", executable=sys.argv[1])
        plan = pyo.ConcreteModel()
        plan.oats, plan.hay = pyo.Var(bounds=(0, 9)), pyo.Var(bounds=(0, 9))
        plan.cost = pyo.Objective(expr=5 * plan.oats + 4 * plan.hay + 1)
        plan.energy = pyo.Constraint(expr=4 * plan.oats + plan.hay >= 10)
        plan.fibre = pyo.Constraint(expr=2 * plan.oats + 3 * plan.hay >= 12)
        plan.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
        print(glpk.solve(plan).solver.termination_condition, f"{plan.cost():g} {plan.dual[plan.fibre]:g}")
        del plan.dual
        plan.oats.domain = plan.hay.domain = pyo.Integers
        print(glpk.solve(plan, options={"mipgap": 0}).solver.termination_condition, f"{plan.cost():g}")
        plan.cheap = pyo.Constraint(expr=plan.cost.expr <= 22)
        print(glpk.solve(plan, load_solutions=False).solver.termination_condition)
        """;
    assertThat(python("pyomo.environ", program))
        .contains("optimal 21.2 1.1\noptimal 23\ninfeasible\n");
  }
}
