package org.mslcp.internal.sparse;

import static org.mslcp.internal.ordering.Forests.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.mslcp.internal.model.Speeds;

/**
 * Cuts the tree into <em>lanes</em> of whole subtrees, one for each thread, and a <em>top</em> that
 * follows them (Geist and Ng, 1989). The assignment is fixed, so results repeat bit for bit.
 */
final class Schedule {
  /** The most fronts that move to the top, for each thread; it bounds the updates that wait. */
  private static final int CUTS_PER_THREAD = 64;

  /** A deeper cut leaves more updates waiting in memory, so it must save this share of the time. */
  private static final double LEAST_CUT_SAVING = 0.02;

  /** Subtrees beyond this many for each thread are small enough to count as divisible. */
  private static final int WEIGHED_PER_THREAD = 4;

  /** The share of a perfect speed-up that threads reach inside one large front. */
  private static final double FRONT_EFFICIENCY = 0.75;

  /** The parallel loops that a large front runs, at the least. */
  private static final int FORKS_PER_FRONT = 3;

  /**
   * Work for one thread.
   *
   * @param thinRanges pairs of a first thin column and the one after the last
   * @param fronts in postorder
   * @param columnRanges such pairs for all its columns, thin or not
   */
  record Lane(int[] thinRanges, int[] fronts, int[] columnRanges) {}

  final List<Lane> lanes = new ArrayList<>();
  final int[] top;

  private final FrontTree tree;
  private final int threads;
  private final double[] ownCosts;
  private final double[] topCosts;
  private final double[] thinCosts;
  private final double[] subtreeCosts;
  private final double serialCost;
  private final double cost;

  static Schedule forFactoring(FrontTree tree, int threads) {
    double[] own = new double[tree.fronts()];
    double[] shared = new double[tree.fronts()];
    double[] thin = new double[tree.thin];
    for (int column = 0; column < thin.length; column++) {
      thin[column] = Costs.factorThin(tree.thinCounts[column]);
    }
    for (int front = 0; front < own.length; front++) {
      own[front] = Costs.factorFront(tree.width(front), tree.height(front));
      double batched = Costs.batchThin(tree.height(front));
      for (int column = tree.firstThinColumns[front];
          column < tree.firstThinColumns[front + 1];
          column++) {
        own[front] += Math.min(batched, Costs.scatterThin(tree.thinCounts[column] - 1));
      }
      double threaded = own[front] / (FRONT_EFFICIENCY * threads) + FORKS_PER_FRONT * Speeds.FORK;
      shared[front] = Math.min(own[front], threaded);
    }
    return new Schedule(tree, threads, own, shared, thin);
  }

  static Schedule forSolving(FrontTree tree, int threads) {
    double[] own = new double[tree.fronts()];
    double[] thin = new double[tree.thin];
    for (int column = 0; column < thin.length; column++) {
      thin[column] = Costs.solveThin(tree.thinCounts[column]);
    }
    for (int front = 0; front < own.length; front++) {
      own[front] = Costs.solveFront(tree.width(front), tree.height(front));
    }
    return new Schedule(tree, threads, own, own, thin);
  }

  private Schedule(
      FrontTree tree, int threads, double[] ownCosts, double[] topCosts, double[] thinCosts) {
    this.tree = tree;
    this.threads = threads;
    this.ownCosts = ownCosts;
    this.topCosts = topCosts;
    this.thinCosts = thinCosts;
    int fronts = tree.fronts();
    subtreeCosts = new double[fronts + 1];
    for (int front = 0; front <= fronts; front++) {
      for (int column = tree.firstThinColumns[front];
          column < tree.firstThinColumns[front + 1];
          column++) {
        subtreeCosts[front] += thinCosts[column];
      }
      if (front < fronts) {
        subtreeCosts[front] += ownCosts[front];
        subtreeCosts[tree.parent(front) == NONE ? fronts : tree.parent(front)] +=
            subtreeCosts[front];
      }
    }
    serialCost = subtreeCosts[fronts];
    int[] laneOf = new int[fronts + 1];
    Cut cut = new Cut();
    int cuts = threads == 1 ? NONE : bestCuts();
    for (int k = 0; k < cuts; k++) {
      cut.deepen();
    }
    fillLanes(laneOf, cut.assign(laneOf, cuts == NONE ? 1 : threads), cut.laneCost);
    top = frontsOf(laneOf, NONE);
    cost = cuts == NONE ? serialCost : cut.time() + 2 * Speeds.FORK;
  }

  /** Whether two runs end sooner on one thread each than one after the other on all. */
  boolean prefersPairs() {
    return threads > 1 && serialCost + Speeds.FORK < 2 * cost;
  }

  /** How many fronts should move to the top, or NONE if threads do not pay. */
  private int bestCuts() {
    Cut cut = new Cut();
    double best = serialCost - 2 * Speeds.FORK;
    int bestCuts = NONE;
    for (int cuts = 0; cuts <= CUTS_PER_THREAD * threads; cuts++) {
      double time = cut.time();
      if (time < best) {
        best = time * (1 - LEAST_CUT_SAVING);
        bestCuts = cuts;
      }
      if (cut.subtrees.isEmpty()) {
        break;
      }
      cut.deepen();
    }
    return bestCuts;
  }

  /** The thin subtrees under no lane's front even out the loads. */
  private void fillLanes(int[] laneOf, double[] loads, double laneCost) {
    int[] owners = new int[tree.order.length];
    int filling = 0;
    for (int front = 0; front < laneOf.length; front++) {
      for (int column = tree.firstThinColumns[front];
          column < tree.firstThinColumns[front + 1];
          column++) {
        if (laneOf[front] != NONE) {
          owners[column] = laneOf[front];
          continue;
        }
        boolean begins = column == 0 || tree.endsThinSubtree(column - 1);
        while (begins && filling + 1 < loads.length && loads[filling] * loads.length >= laneCost) {
          filling++;
        }
        owners[column] = filling;
        loads[filling] += thinCosts[column];
      }
    }
    for (int front = 0; front < tree.fronts(); front++) {
      Arrays.fill(owners, tree.firstColumn(front), tree.firstColumn(front + 1), laneOf[front]);
    }
    for (int lane = 0; lane < loads.length; lane++) {
      lanes.add(
          new Lane(
              rangesOf(owners, tree.thin, lane),
              frontsOf(laneOf, lane),
              rangesOf(owners, owners.length, lane)));
    }
  }

  private static int[] rangesOf(int[] owners, int end, int lane) {
    int[] bounds = new int[end + 1];
    int count = 0;
    for (int k = 0; k <= end; k++) {
      boolean inside = k < end && owners[k] == lane;
      if (inside == (count % 2 == 0)) {
        bounds[count++] = k;
      }
    }
    return Arrays.copyOf(bounds, count);
  }

  private int[] frontsOf(int[] laneOf, int lane) {
    int[] fronts = new int[tree.fronts()];
    int count = 0;
    for (int front = 0; front < fronts.length; front++) {
      if (laneOf[front] == lane) {
        fronts[count++] = front;
      }
    }
    return Arrays.copyOf(fronts, count);
  }

  /** The subtrees under a top that grows, the heaviest first. */
  private final class Cut {
    final NavigableSet<Integer> subtrees =
        new TreeSet<>(
            (a, b) -> {
              int byCost = Double.compare(subtreeCosts[b], subtreeCosts[a]);
              return byCost != 0 ? byCost : a - b;
            });
    double laneCost = serialCost;
    double topCost;

    Cut() {
      for (int front = 0; front < tree.fronts(); front++) {
        if (tree.parent(front) == NONE) {
          subtrees.add(front);
        }
      }
    }

    void deepen() {
      int front = subtrees.first();
      subtrees.remove(front);
      laneCost -= ownCosts[front];
      topCost += topCosts[front];
      for (int child = tree.firstChild(front); child != NONE; child = tree.nextSibling(child)) {
        subtrees.add(child);
      }
    }

    double time() {
      double[] loads = new double[threads];
      double longest = laneCost / threads;
      int weighed = 0;
      for (int root : subtrees) {
        if (weighed++ == WEIGHED_PER_THREAD * threads) {
          break;
        }
        longest = Math.max(longest, loads[place(root, loads)]);
      }
      return longest + topCost;
    }

    /** Gives each front its lane, or NONE at the top, and returns the lanes' loads. */
    double[] assign(int[] laneOf, int laneCount) {
      double[] loads = new double[laneCount];
      Arrays.fill(laneOf, NONE);
      for (int root : subtrees) {
        laneOf[root] = place(root, loads);
      }
      for (int front = tree.fronts() - 1; front >= 0; front--) {
        if (laneOf[front] == NONE && tree.parent(front) != NONE) {
          laneOf[front] = laneOf[tree.parent(front)];
        }
      }
      return loads;
    }

    private int place(int root, double[] loads) {
      int lightest = 0;
      for (int lane = 1; lane < loads.length; lane++) {
        lightest = loads[lane] < loads[lightest] ? lane : lightest;
      }
      loads[lightest] += subtreeCosts[root];
      return lightest;
    }
  }
}
