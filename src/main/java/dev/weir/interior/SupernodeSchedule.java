package dev.weir.interior;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;

/**
 * Shares a factorisation out among threads. They first take runs of small subtrees, which need
 * nothing of each other. Then each takes the next supernode above those, and waits only when it
 * comes to one that another thread has not finished. The earliest unfinished one never waits.
 */
final class SupernodeSchedule {
  /** A thread is worth waking for this many multiplications: about a millisecond's. */
  private static final double LEAST_SHARE = 2e6;

  /** So many runs of subtrees for each thread even out what their costs were misjudged by. */
  private static final int RUNS = 16;

  /** A wait that outlasts this many spins gives the core to others. */
  private static final int SPINS = 2000;

  /** About the shortest sleep that a system grants. */
  private static final long NAP_NANOS = 20_000;

  /** What a supernode costs apart from its arithmetic, in multiplications. */
  private static final double OVERHEAD = 100;

  private final int threads;

  /** Each task's first supernode, and one past its last. */
  private final IntArrayList tasks = new IntArrayList();

  /** For each supernode, the last round in which it was finished. */
  private final AtomicIntegerArray finished;

  private final AtomicInteger nextTask = new AtomicInteger();
  private int round;
  private volatile boolean failed;

  /** The work on one supernode, by a thread that is numbered from 0. */
  interface Job {
    void run(int thread, int supernode);
  }

  SupernodeSchedule(int[][] rows, int[] starts, int[] supernodeOf, int mostThreads) {
    int count = rows.length;
    double[] own = new double[count];
    double[] subtree = new double[count + 1];
    for (int s = 0; s < count; s++) {
      int width = starts[s + 1] - starts[s];
      own[s] = OVERHEAD + 0.5 * width * rows[s].length * rows[s].length;
      subtree[s] += own[s];
      subtree[rows[s].length > width ? supernodeOf[rows[s][width]] : count] += subtree[s];
    }
    threads = (int) Math.max(1, Math.min(mostThreads, subtree[count] / LEAST_SHARE));
    finished = new AtomicIntegerArray(count);
    double share = subtree[count] / (RUNS * threads);
    IntArrayList above = new IntArrayList();
    double run = 0;
    for (int s = 0, from = 0; s < count; s++) {
      int width = starts[s + 1] - starts[s];
      boolean top = subtree[s] > share;
      boolean root = rows[s].length == width || subtree[supernodeOf[rows[s][width]]] > share;
      run += own[s];
      if (top) {
        above.addAll(IntArrayList.of(s, s + 1));
      }
      if (top || (root && run > share) || s == count - 1) {
        tasks.addAll(IntArrayList.of(from, top ? s : s + 1));
        from = s + 1;
        run = 0;
      }
    }
    tasks.addAll(above);
  }

  int threads() {
    return threads;
  }

  /** Does a job for every supernode, on the calling thread and on those of the common pool. */
  void run(Job job) {
    round++;
    nextTask.set(0);
    List<ForkJoinTask<?>> others = new ArrayList<>();
    for (int thread = 1; thread < threads; thread++) {
      int number = thread;
      others.add(ForkJoinTask.adapt(() -> work(number, job)).fork());
    }
    try {
      work(0, job);
    } finally {
      others.forEach(ForkJoinTask::join);
    }
  }

  private void work(int thread, Job job) {
    boolean done = false;
    try {
      for (int t = nextTask.getAndAdd(2); t < tasks.size(); t = nextTask.getAndAdd(2)) {
        for (int s = tasks.getInt(t), end = tasks.getInt(t + 1); s < end; s++) {
          job.run(thread, s);
          finished.setRelease(s, round);
        }
      }
      done = true;
    } finally {
      if (!done) {
        failed = true;
      }
    }
  }

  /** Returns once an earlier supernode is finished. */
  void await(int supernode) {
    for (int spins = 0; finished.getAcquire(supernode) != round; spins++) {
      if (failed) {
        throw new CancellationException("another thread of the factorisation has failed");
      } else if (spins < SPINS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
  }
}
