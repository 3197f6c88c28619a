package org.mslcp.internal.ordering;

import java.util.Arrays;
import org.mslcp.internal.blas.Team;

/**
 * Approximate minimum degree on a quotient graph, after Amestoy, Davis and Duff (1996). A pivot
 * becomes an element and absorbs the elements it covers; variables with equal neighbourhoods merge
 * into one of greater weight.
 */
final class MinimumDegree {
  private static final int NONE = -1;

  /**
   * Pivots in one element are taken together while they would enlarge it by no more than this
   * share, since each step visits all its members. Among cliques of thousands that saved four
   * fifths of the time; on LPs and QPs it added under 0.01% of fill.
   */
  private static final double JOINT_GROWTH = 0.01;

  private final int candidates;
  private final Elements elements;
  private final Buckets queue;

  /** A variable's list holds its elements and then its variables, and never grows. */
  private final int[] lists;

  private final int[] starts;
  private final int[] elementEnds;
  private final int[] ends;

  /** The number of vertices that a variable stands for; 0 once it is merged or eliminated. */
  private final int[] weights;

  /** The weight of a variable, or of an element's members, that lies outside the newest element. */
  private final int[] outside;

  private final int[] measuredFor;
  private final int[] degrees;

  /** The vertices that a variable stands for, as a ring. */
  private final int[] ring;

  private final int[] hashes;
  private final int[] hashHeads;
  private final int[] hashNext;
  private final int[] marks;
  private int mark;

  /** The pivots of the present step. */
  private final int[] pivots;

  private final int[] order;
  private int ordered;
  private int remainingWeight;

  /**
   * Orders the first {@code candidates} nodes. Those from there up to {@code variables} are a halo,
   * which counts in degrees but is never eliminated, and the rest are elements.
   */
  static int[] order(Graph graph, int candidates, int variables) {
    MinimumDegree state = new MinimumDegree(graph, candidates, variables);
    for (int step = 0; state.ordered < candidates; step++) {
      Team.checkpoint(step);
      state.eliminate(state.queue.first());
    }
    return state.order;
  }

  private MinimumDegree(Graph graph, int candidates, int variables) {
    int nodes = graph.size();
    this.candidates = candidates;
    elements = new Elements(nodes, graph.arcs() / 2 + variables);
    queue = new Buckets(candidates, 2 * variables);
    starts = graph.starts();
    lists = new int[starts[variables]];
    elementEnds = new int[variables];
    ends = new int[variables];
    weights = new int[variables];
    outside = new int[nodes];
    measuredFor = new int[nodes];
    degrees = new int[variables];
    ring = new int[variables];
    hashes = new int[variables];
    hashHeads = new int[2 * Integer.highestOneBit(variables + 1)];
    hashNext = new int[variables];
    marks = new int[nodes];
    pivots = new int[1 + (int) (JOINT_GROWTH * variables)];
    order = new int[candidates];
    remainingWeight = variables;
    Arrays.fill(measuredFor, NONE);
    Arrays.fill(hashHeads, NONE);
    for (int element = variables; element < nodes; element++) {
      int size = graph.degree(element);
      int at = elements.open(element, size);
      System.arraycopy(graph.neighbours(), starts[element], elements.members, at, size);
      elements.close(element, at + size, size);
    }
    for (int variable = 0; variable < variables; variable++) {
      enter(variable, graph.neighbours(), variables);
    }
  }

  private void enter(int variable, int[] neighbours, int variables) {
    int front = starts[variable];
    int end = starts[variable + 1];
    long degree = 0;
    int clique = 0;
    for (int k = front; k < end; k++) {
      if (neighbours[k] >= variables) {
        lists[front++] = neighbours[k];
        degree += elements.weights[neighbours[k]] - 1;
        clique = Math.max(clique, elements.weights[neighbours[k]] - 1);
      }
    }
    elementEnds[variable] = front;
    for (int k = starts[variable]; k < end; k++) {
      if (neighbours[k] < variables) {
        lists[front++] = neighbours[k];
        degree++;
      }
    }
    ends[variable] = end;
    weights[variable] = 1;
    outside[variable] = 1;
    ring[variable] = variable;
    degrees[variable] = (int) Math.min(degree, variables - 1);
    if (variable < candidates) {
      queue.add(variable, score(degrees[variable], clique, 1));
    }
  }

  /**
   * Twice the root of the fill that a pivot would cause outside its newest (or at first its
   * largest) clique, discounted for heavy variables (Rothberg and Eisenstat, 1998). Against the
   * plain degree this saved 14% of the operations on average, over 22 KKT and grid matrices.
   */
  private static int score(int degree, int clique, int weight) {
    double fill = (double) degree * (degree - 1) - (double) clique * (clique - 1);
    return (int) (2 * Math.sqrt(weight == 1 ? fill : fill / Math.sqrt(weight)));
  }

  private void eliminate(int pivot) {
    int count = takePivots(pivot);
    int from = elements.open(pivot, remainingWeight);
    int[] members = elements.members;
    int to = from;
    for (int k = 0; k < count; k++) {
      to = absorbNeighbours(pivots[k], to);
    }
    for (int k = from; k < to; k++) {
      measureElements(members[k], pivot);
    }
    // A table no larger than the element stays in the cache.
    int mask = Math.min(hashHeads.length, 4 * Integer.highestOneBit(to - from + 1)) - 1;
    int weight = 0;
    for (int k = from; k < to; k++) {
      prune(members[k], pivot, mask);
      weight += weights[members[k]];
    }
    for (int k = from; k < to; k++) {
      mergeTwins(hashes[members[k]] & mask);
    }
    elements.close(pivot, requeue(from, to, weight), weight);
  }

  /** Emits the first variable of the queue and those that go with it, and returns their number. */
  private int takePivots(int first) {
    int element = newestElement(first);
    int size = element == NONE ? 0 : elements.weights[element];
    double room = JOINT_GROWTH * size - growth(first, size);
    int count = 0;
    int pivot = first;
    do {
      queue.remove(pivot);
      emit(pivot);
      pivots[count++] = pivot;
      if (room < 1 || ordered == candidates) {
        break;
      }
      pivot = queue.first();
      room -= growth(pivot, size);
    } while (room >= 0 && newestElement(pivot) == element);
    return count;
  }

  private int newestElement(int variable) {
    return elementEnds[variable] > starts[variable] ? lists[elementEnds[variable] - 1] : NONE;
  }

  /**
   * A bound, at least 1, on a variable's neighbours outside an element of this weight that holds
   * it.
   */
  private int growth(int variable, int elementWeight) {
    return Math.max(1, degrees[variable] + weights[variable] - elementWeight);
  }

  /** Adds a pivot's neighbours to the new element, and returns where that then ends. */
  private int absorbNeighbours(int pivot, int end) {
    for (int k = starts[pivot]; k < elementEnds[pivot]; k++) {
      int element = lists[k];
      if (elements.weights[element] > 0) {
        end = append(elements.members, elements.starts[element], elements.ends[element], end);
        elements.weights[element] = 0;
      }
    }
    return append(lists, elementEnds[pivot], ends[pivot], end);
  }

  private void emit(int variable) {
    int vertex = variable;
    do {
      order[ordered++] = vertex;
      vertex = ring[vertex];
    } while (vertex != variable);
    remainingWeight -= weights[variable];
    weights[variable] = 0;
    outside[variable] = 0;
  }

  /** Appends to the new element those of the listed variables that it still lacks. */
  private int append(int[] list, int from, int to, int end) {
    int[] members = elements.members;
    for (int k = from; k < to; k++) {
      int variable = list[k];
      if (outside[variable] > 0) {
        outside[variable] = 0;
        members[end++] = variable;
        if (variable < candidates) {
          queue.remove(variable);
        }
      }
    }
    return end;
  }

  private void measureElements(int variable, int pivot) {
    int weight = weights[variable];
    for (int k = starts[variable], end = elementEnds[variable]; k < end; k++) {
      int element = lists[k];
      int before = measuredFor[element] == pivot ? outside[element] : elements.weights[element];
      measuredFor[element] = pivot;
      outside[element] = Math.max(0, before - weight);
    }
  }

  /** Drops from a member's list all that the new element covers, and bounds what is left. */
  private void prune(int variable, int pivot, int mask) {
    int kept = starts[variable];
    long degree = 0;
    int hash = 0;
    int k = kept;
    for (int end = elementEnds[variable]; k < end; k++) {
      int element = lists[k];
      if (outside[element] > 0) {
        degree += outside[element];
        hash += element;
        lists[kept++] = element;
      } else {
        elements.weights[element] = 0;
      }
    }
    int firstVariable = kept;
    for (int end = ends[variable]; k < end; k++) {
      int other = lists[k];
      lists[kept] = other;
      int weight = outside[other];
      if (weight > 0) {
        degree += weight;
        hash += other;
        kept++;
      }
    }
    if (degree == 0 && variable < candidates) {
      emit(variable); // mass elimination: it causes no fill beyond the pivot's
      return;
    }
    // The pivot, or an element that it absorbed, has left the list, so there is room.
    lists[kept] = lists[firstVariable];
    lists[firstVariable] = pivot;
    elementEnds[variable] = firstVariable + 1;
    ends[variable] = kept + 1;
    degrees[variable] = (int) Math.min(degrees[variable], degree);
    if (variable < candidates) {
      hashes[variable] = hash;
      hashNext[variable] = hashHeads[hash & mask];
      hashHeads[hash & mask] = variable;
    }
  }

  private void mergeTwins(int slot) {
    for (int first = hashHeads[slot]; first != NONE; first = hashNext[first]) {
      boolean listed = false;
      for (int last = first, other = hashNext[first]; other != NONE; other = hashNext[other]) {
        if (hashes[other] == hashes[first] && length(other) == length(first)) {
          if (!listed) {
            markList(first);
            listed = true;
          }
          if (isListMarked(other)) {
            merge(other, first);
            hashNext[last] = hashNext[other];
            continue;
          }
        }
        last = other;
      }
    }
    hashHeads[slot] = NONE;
  }

  private int length(int variable) {
    return ends[variable] - starts[variable];
  }

  private void markList(int variable) {
    mark++;
    for (int k = starts[variable]; k < ends[variable]; k++) {
      marks[lists[k]] = mark;
    }
  }

  private boolean isListMarked(int variable) {
    for (int k = starts[variable]; k < ends[variable]; k++) {
      if (marks[lists[k]] != mark) {
        return false;
      }
    }
    return true;
  }

  private void merge(int twin, int variable) {
    weights[variable] += weights[twin];
    weights[twin] = 0;
    int after = ring[variable];
    ring[variable] = ring[twin];
    ring[twin] = after;
  }

  /** Scores the new element's surviving members, and returns where their list ends. */
  private int requeue(int from, int to, int elementWeight) {
    int[] members = elements.members;
    int kept = from;
    for (int k = from; k < to; k++) {
      int variable = members[k];
      int weight = weights[variable];
      if (weight > 0) {
        members[kept++] = variable;
        outside[variable] = weight;
        degrees[variable] = Math.min(degrees[variable] + elementWeight, remainingWeight) - weight;
        if (variable < candidates) {
          queue.add(variable, score(degrees[variable], elementWeight - weight, weight));
        }
      }
    }
    return kept;
  }
}
