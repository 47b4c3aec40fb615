/* The only file that knows where requests come from. On a board, point these two functions at a
 * UART, and call bfc_serve from your own main or task. */
#define _POSIX_C_SOURCE 200809L

#include <stdio.h>

#ifdef _WIN32
#include <io.h>
#define NULL_DEVICE "NUL"
#else
#include <unistd.h>
#define NULL_DEVICE "/dev/null"
#endif

#include "protocol.h"

static FILE *requests, *replies;

/* Waits for the next byte and returns it as 0 to 255, or returns -1 at the end of the input. */
int bfc_read_byte(void)
{
    int byte = getc(requests);
    return byte == EOF ? -1 : byte;
}

/* Sends a byte. A line break ends a reply, and nothing may stay in a buffer after it. */
void bfc_write_byte(char byte)
{
    putc(byte, replies);
    if (byte == '\n')
        fflush(replies);
}

/* The protocol gets streams of its own. So printf goes to the log, unbuffered to outlive a crash,
 * and a program that your code starts cannot eat the requests. */
static bool take_standard_streams(void)
{
    requests = fdopen(dup(0), "r");
    replies = fdopen(dup(1), "w");
    return requests && replies && freopen(NULL_DEVICE, "r", stdin) && dup2(2, 1) >= 0 && setvbuf(stdout, NULL, _IONBF, 0) == 0;
}

int main(void)
{
    if (!take_standard_streams()) {
        perror("adapter: standard input and output");
        return 1;
    }
    bfc_write_byte('\n'); /* ends whatever was printed before main */
    bfc_serve();
    return 0;
}
