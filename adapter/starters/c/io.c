/* The only file that knows where requests come from. On a board, point these two functions at a
 * UART, and call bfc_serve from your own main or task. */
#include <stdio.h>

#include "protocol.h"

/* Waits for the next byte and returns it as 0 to 255, or returns -1 at the end of the input. */
int bfc_read_byte(void)
{
    int byte = getchar();
    return byte == EOF ? -1 : byte;
}

/* Sends a byte. A line break ends a reply, and nothing may stay in a buffer after it. */
void bfc_write_byte(char byte)
{
    putchar(byte);
    if (byte == '\n')
        fflush(stdout);
}

int main(void)
{
    bfc_serve();
    return 0;
}
