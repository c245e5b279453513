/* Times a rival as the stopwatch times a patch, and prints its nanoseconds for each sample. */
#include "rival.h"

#include <stdio.h>

#include "cpu_time.h"

int main(void) {
    float block[BLOCK];
    double energy = 0.0;
    mydsp *dsp = newmydsp();
    initmydsp(dsp, RATE);
    const double start = cpu_ns();
    for (int i = 0; i < SECONDS * RATE / BLOCK; i++) {
        computemydsp(dsp, BLOCK, NULL, (float *[]){block});
        energy += (double)(block[0] * block[0]);
    }
    return !(energy > 0.0) || printf("mean %g\n", (cpu_ns() - start) / (SECONDS * RATE)) < 0;
}
