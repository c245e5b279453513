/* The part of the benchmark that times single blocks. */
#ifndef SG_BLOCKS_H
#define SG_BLOCKS_H

void time_blocks(void);

#endif
