package org.lngca.internal.backend.simd;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.lngca.spi.Tensor;

/** The tables for cosine transforms. Those of a length are kept until another one is needed. */
final class CosinePlans {
  private static final class Plan {
    final int length;
    final Tensor tables;
    int users;

    Plan(int length, Tensor tables) {
      this.length = length;
      this.tables = tables;
    }
  }

  private final IntFunction<Tensor> planner;
  private final List<Plan> plans = new ArrayList<>();

  CosinePlans(IntFunction<Tensor> planner) {
    this.planner = planner;
  }

  /** Lends the tables for a length. Any thread may call it. */
  void use(int length, Consumer<Tensor> work) {
    Plan plan = borrow(length);
    try {
      work.accept(plan.tables);
    } finally {
      synchronized (this) {
        plan.users--;
      }
    }
  }

  private synchronized Plan borrow(int length) {
    for (Plan plan : List.copyOf(plans)) {
      if (plan.length == length) {
        plan.users++;
        return plan;
      } else if (plan.users == 0) {
        plans.remove(plan);
        plan.tables.close();
      }
    }
    plans.add(new Plan(length, planner.apply(length)));
    return borrow(length);
  }
}
