// The inner loop of a fit, which is several times as slow in JavaScript. `train.ts` compiles and runs it.
//
// It fits a linear-chain CRF by maximum likelihood. A network with one hidden layer scores each state and each kind of
// move, and a table scores each change of chord, as in `src/styles/fitted/network.ts` and `marginals.ts`.
// In: lists of 32-bit integers, which name each other by number (`lists.ts`); the last is the `Job`.
// Out: for each network, its inputs' rows, its aspects' rows and its scores of changes, as floats.
// The names in capitals are defined by `train.ts`.

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EACH(i, count) for (int i = 0; i < (count); i++)
#define NEW(count, type) ((type *)calloc((count) + 1, sizeof(type)))
#define TINY 1e-30

typedef struct { int length; int32_t *items; } List;
typedef struct { int32_t inputs, aspects, features, rowOfInput, placeOfFeature, runs; } Job;
typedef struct { int32_t inputs, aspects, links, states, sources, answer; } Column;
typedef struct { int32_t changes, moves, chord, bass, perfect, heldOnly; } State;

/** Weights, with their gradient and Adam's running means of it and of its square. */
typedef struct { int size, steps; float *values, *gradient, *mean, *square; } Weights;

/** The changes into one chord in one context, by the chord before. */
typedef struct { List links; int fresh; float weights[CLASSES], tally[CLASSES]; } ChangeRow;

/** The work on one column of the example in hand. In `scores` and `slopes`, the kinds of move follow the states. */
typedef struct {
  const Column *column;
  const State *states;
  const int32_t *sources;
  int count, heardCount, *heard;
  float hidden[UNITS], scores[CLASSES + MOVES], slopes[CLASSES + MOVES];
  double forward[CLASSES], backward[CLASSES], total;
} Pass;

/** States of the column before, packed for the inner loop. */
typedef struct { int count, index[CLASSES], source[CLASSES], bass[CLASSES], perfect[CLASSES]; float reach[CLASSES]; } Origins;

static List *lists;
static int listCount;
static const Job *job;
static Weights inputs, aspects, changes;
static ChangeRow **changeRows;
static float *byAspect;
static Pass *passes;

static float randomShare(void) {
  static uint32_t seed = 1;
  uint32_t bits = seed += 0x6d2b79f5;
  bits = (bits ^ bits >> 15) * (1 | bits);
  bits ^= bits + (bits ^ bits >> 7) * (61 | bits);
  return ((bits ^ bits >> 14) >> 8) / 16777216.0f;
}

static Weights newWeights(int size) {
  return (Weights){size, 0, NEW(size, float), NEW(size, float), NEW(size, float), NEW(size, float)};
}

static void restart(Weights *weights, float spread) {
  weights->steps = 0;
  EACH(i, weights->size) {
    weights->values[i] = spread * (randomShare() - 0.5f);
    weights->mean[i] = weights->square[i] = 0;
  }
}

/** One step of Adam, as in `parameters.ts`. */
static void descend(Weights *weights, float rate, float penalty) {
  int step = ++weights->steps, size = weights->size;
  float corrected = rate * sqrtf(1 - powf(0.99f, step)) / (1 - powf(0.9f, step));
  float *restrict values = weights->values, *restrict gradient = weights->gradient;
  float *restrict mean = weights->mean, *restrict square = weights->square;
  EACH(i, size) {
    float slope = gradient[i] + penalty * values[i];
    mean[i] += 0.1f * (slope - mean[i]);
    square[i] += 0.01f * (slope * slope - square[i]);
    values[i] -= corrected * mean[i] / (sqrtf(square[i]) + 0.02f);
    gradient[i] = 0;
  }
}

static inline void addTo(float *restrict target, const float *restrict source, float factor) {
  EACH(unit, UNITS) target[unit] += factor * source[unit];
}

/** Adds to the first member of each linked pair the value of the second. */
static void spread(List links, const float *values, float *sums) {
  for (int i = 0; i < links.length; i += 2) sums[links.items[i]] += values[links.items[i + 1]];
}

/** The reverse of `spread`, for gradients. */
static void gather(List links, const float *slopes, float *sums) {
  for (int i = 0; i < links.length; i += 2) sums[links.items[i + 1]] += slopes[links.items[i]];
}

static ChangeRow *newChangeRow(List links) {
  ChangeRow *row = NEW(0, ChangeRow);
  row->links.items = links.items;
  for (int i = 0; i < links.length; i += 2) {
    int place = lists[job->placeOfFeature].items[links.items[i + 1]];
    if (place < 0) continue;
    row->links.items[row->links.length++] = links.items[i];
    row->links.items[row->links.length++] = place;
  }
  return row;
}

static void refresh(int id) {
  ChangeRow *row = changeRows[id] ? changeRows[id] : (changeRows[id] = newChangeRow(lists[id]));
  if (row->fresh) return;
  row->fresh = 1;
  EACH(i, CLASSES) row->weights[i] = row->tally[i] = 0;
  spread(row->links, changes.values, row->weights);
  EACH(i, CLASSES) row->weights[i] = expf(row->weights[i]);
}

static void stepChanges(float rate) {
  EACH(id, listCount) {
    if (!changeRows[id] || !changeRows[id]->fresh) continue;
    changeRows[id]->fresh = 0;
    gather(changeRows[id]->links, changeRows[id]->tally, changes.gradient);
  }
  descend(&changes, rate, CHANGE_PENALTY);
}

/** Makes up for what is dropped, so that the whole network can be used as it stands. */
static const float MAKE_UP = 1 / (1.0 - INPUT_DROPOUT) / (1.0 - HIDDEN_DROPOUT);

static void score(Pass *pass, const Column *column) {
  List names = lists[column->inputs], own = lists[column->aspects];
  pass->column = column;
  pass->states = (const State *)lists[column->states].items;
  pass->count = lists[column->states].length * sizeof(int32_t) / sizeof(State);
  pass->sources = lists[column->sources].items;
  pass->heard = realloc(pass->heard, (names.length + 1) * sizeof(int));
  pass->heardCount = 0;
  float hidden[UNITS] = {0};
  EACH(i, names.length) {
    int row = lists[job->rowOfInput].items[names.items[i]];
    if (row < 0 || randomShare() < INPUT_DROPOUT) continue;
    pass->heard[pass->heardCount++] = row;
    addTo(hidden, inputs.values + row * UNITS, MAKE_UP);
  }
  EACH(unit, UNITS) pass->hidden[unit] = (hidden[unit] > 0) & (randomShare() >= HIDDEN_DROPOUT) ? hidden[unit] : 0;
  EACH(k, own.length) {
    const float *row = aspects.values + own.items[k] * UNITS;
    float sum = 0;
    EACH(unit, UNITS) sum += pass->hidden[unit] * row[unit];
    byAspect[k] = sum;
  }
  int size = pass->count + MOVES;
  EACH(k, size) pass->scores[k] = pass->slopes[k] = 0;
  spread(lists[column->links], byAspect, pass->scores);
  EACH(k, size) pass->scores[k] = expf(pass->scores[k]);
  EACH(k, pass->count) refresh(pass->states[k].changes);
}

static void propagate(const Pass *pass) {
  List own = lists[pass->column->aspects];
  float back[UNITS] = {0};
  EACH(k, own.length) byAspect[k] = 0;
  gather(lists[pass->column->links], pass->slopes, byAspect);
  EACH(k, own.length) {
    if (fabsf(byAspect[k]) < NEGLIGIBLE) continue;
    addTo(aspects.gradient + own.items[k] * UNITS, pass->hidden, byAspect[k]);
    addTo(back, aspects.values + own.items[k] * UNITS, byAspect[k]);
  }
  EACH(unit, UNITS) back[unit] = pass->hidden[unit] > 0 ? back[unit] : 0;
  EACH(i, pass->heardCount) addTo(inputs.gradient + pass->heard[i] * UNITS, back, MAKE_UP);
}

static void addOrigin(Origins *origins, const Pass *pass, int j) {
  int n = origins->count++;
  origins->index[n] = j;
  origins->source[n] = pass->sources[j];
  origins->bass[n] = pass[-1].states[j].bass;
  origins->perfect[n] = pass[-1].states[j].perfect;
  origins->reach[n] = pass[-1].forward[j];
}

static void findLikely(Origins *likely, const Pass *pass) {
  likely->count = 0;
  if (pass > passes) EACH(j, pass[-1].count) if (pass[-1].forward[j] > NEGLIGIBLE) addOrigin(likely, pass, j);
}

/** A chord that can only be held has one origin, however unlikely. */
static const Origins *originsOf(const Pass *pass, const State *state, const Origins *likely) {
  static Origins held;
  if (!state->heldOnly) return likely;
  int j = 0;
  while (pass->sources[j] != state->chord) j++;
  held.count = 0;
  addOrigin(&held, pass, j);
  return &held;
}

/** Weighs the way into a state from each origin, and sums them over all paths so far. */
static inline double into(const Pass *pass, const State *state, const Origins *from, float *restrict ways) {
  const float *row = changeRows[state->changes]->weights, *moves = pass->scores + pass->count;
  const int32_t *kinds = lists[state->moves].items;
  float sum = 0;
  EACH(n, from->count) {
    int consecutive = (state->perfect != 0) & (from->perfect[n] == state->perfect) & (from->bass[n] != state->bass);
    ways[n] = row[from->source[n]] * moves[kinds[from->source[n]]] * (consecutive ? (float)CONSECUTIVES : 1);
    sum += from->reach[n] * ways[n];
  }
  return sum + TINY;
}

static void passForward(Pass *pass, int answer) {
  Origins likely;
  float ways[CLASSES];
  findLikely(&likely, pass);
  pass->total = 0;
  EACH(k, pass->count) {
    const State *state = pass->states + k;
    double reach = answer < 0 || k == answer ? pass->scores[k] : 0;
    if (reach > 0 && likely.count > 0) reach *= into(pass, state, originsOf(pass, state, &likely), ways);
    pass->total += pass->forward[k] = reach;
    pass->backward[k] = 0;
  }
  EACH(k, pass->count) pass->forward[k] /= pass->total;
}

/** Adds the probability of each state and each way into it, times `sign`, to their slopes. */
static void passBack(Pass *pass, float sign) {
  Origins likely;
  float ways[CLASSES];
  double all = 0, followed = 0;
  EACH(k, pass->count) all += pass->forward[k] * pass->backward[k];
  EACH(k, pass->count) {
    // Nothing leads on from the last column, nor into one that has no chord.
    pass->backward[k] = all > 0 ? pass->backward[k] / all : 1;
    double share = pass->forward[k] * pass->backward[k];
    pass->slopes[k] += sign * share;
    if (share > NEGLIGIBLE) followed += share;
  }
  findLikely(&likely, pass);
  if (likely.count > 0) EACH(k, pass->count) {
    if (pass->forward[k] * pass->backward[k] <= NEGLIGIBLE) continue;
    const State *state = pass->states + k;
    const Origins *from = originsOf(pass, state, &likely);
    double onward = pass->scores[k] * pass->backward[k] / pass->total / followed;
    into(pass, state, from, ways);
    EACH(n, from->count) {
      float share = sign * onward * ways[n] * from->reach[n];
      pass[-1].backward[from->index[n]] += onward * ways[n];
      changeRows[state->changes]->tally[from->source[n]] += share;
      pass->slopes[pass->count + lists[state->moves].items[from->source[n]]] += share;
    }
  }
}

/** Adds one example's gradient: what the model expects, less what the composer did. */
static void learn(List columns) {
  EACH(i, columns.length) score(passes + i, (const Column *)lists[columns.items[i]].items);
  EACH(told, 2) {
    EACH(i, columns.length) passForward(passes + i, told ? passes[i].column->answer : -1);
    for (int i = columns.length - 1; i >= 0; i--) passBack(passes + i, told ? -1 : 1);
  }
  EACH(i, columns.length) propagate(passes + i);
}

/** Fits one network to some examples, in their order. */
static void run(List examples) {
  restart(&inputs, FIRST_WEIGHTS);
  restart(&aspects, FIRST_WEIGHTS);
  restart(&changes, 0);
  EACH(i, examples.length) {
    learn(lists[examples.items[i]]);
    float remaining = 1 - (float)i / examples.length;
    int last = i + 1 == examples.length;
    if (last || (i + 1) % BATCH == 0) {
      descend(&inputs, RATE * remaining, PENALTY);
      descend(&aspects, RATE * remaining, PENALTY);
    }
    if (last || (i + 1) % CHANGE_BATCH == 0) stepChanges(CHANGE_RATE * remaining);
  }
}

static int32_t *readIntegers(int count) {
  int32_t *items = NEW(count, int32_t);
  if (fread(items, sizeof(int32_t), count, stdin) != (size_t)count) exit(EXIT_FAILURE);
  return items;
}

int main(void) {
  listCount = *readIntegers(1);
  int32_t *lengths = readIntegers(listCount);
  lists = NEW(listCount, List);
  EACH(i, listCount) lists[i] = (List){lengths[i], readIntegers(lengths[i])};
  job = (const Job *)lists[listCount - 1].items;
  inputs = newWeights(job->inputs * UNITS);
  aspects = newWeights(job->aspects * UNITS);
  changes = newWeights(job->features);
  changeRows = NEW(listCount, ChangeRow *);
  byAspect = NEW(job->aspects, float);
  passes = NEW(MOST_COLUMNS, Pass);
  EACH(n, lists[job->runs].length) {
    run(lists[lists[job->runs].items[n]]);
    const Weights *all[] = {&inputs, &aspects, &changes};
    EACH(i, 3) fwrite(all[i]->values, sizeof(float), all[i]->size, stdout);
  }
}
