#!c
/* Recursion in C: minimax over the whole tree of noughts and crosses. */
char board[9];
char lines[8][3] = {{0, 1, 2}, {3, 4, 5}, {6, 7, 8}, {0, 3, 6}, {1, 4, 7}, {2, 5, 8}, {0, 4, 8}, {2, 4, 6}};
int positions;

int has_won(char *cells, int side) {
    int i;
    for (i = 0; i < 8; i++)
        if (cells[lines[i][0]] == side && cells[lines[i][1]] == side && cells[lines[i][2]] == side)
            return 1;
    return 0;
}

int search(int side) {
    int i, value, best = -2;
    positions++;
    if (has_won(board, -side)) return -1;
    for (i = 0; i < 9; i++)
        if (!board[i]) {
            board[i] = side, value = -search(-side), board[i] = 0;
            best = value > best ? value : best;
        }
    return best == -2 ? 0 : best;
}

void loop() {
    int value;
    positions = 0, value = search(1);
    printf("value %d, %d positions\n", value, positions);
}
