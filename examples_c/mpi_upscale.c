/* Upscaling on MPI. Each rank holds only the cells around the blocks that it works on, and rank 0 merges
 * the pieces. The model is the same, bit for bit, for any number of ranks.
 *
 *     mpicc mpi_upscale.c $(pkg-config --cflags --libs forchup) -lm -o mpi_upscale
 *     mpirun -n 3 ./mpi_upscale model.forchup
 *
 * Each piece is saved as model.forchup.N when it is done, so a stopped job resumes where it was, on
 * any number of ranks. Remove those files when the rock changes. */
#include <math.h>
#include <mpi.h>
#include <string.h>

#include "check.h"

static const int64_t CELLS[] = {12, 9, 32}, BLOCKS[] = {4, 3, 16};
static const double LENGTH[] = {120, 90, 32};
/* A piece is four layers of blocks. Any range would do, but one that cuts a tile repeats its solves. */
enum { PIECES = 4, PIECE_BLOCKS = 4 * 3 * 4 };

/* A real host would read its part of a file here. */
static double permeability_at(double i, double j, double k) {
    return 1e-13 * exp(sin(1.3 * i + k) + cos(2.1 * j - 0.7 * i) + 0.5 * sin(2.9 * k));
}

static forchup_model *upscale_piece(int piece) {
    forchup_grid *grid;
    forchup_model *model;
    forchup_options *options;
    int64_t first[3], cells[3], count = 0, start = piece * PIECE_BLOCKS;
    check(forchup_options_create(&options));
    check(forchup_options_set_int(options, "border", 1));
    check(forchup_grid_create(3, CELLS, LENGTH, &grid));
    check(forchup_grid_range_window_for(grid, BLOCKS, start, PIECE_BLOCKS, NULL, 0, options, first, cells));
    check(forchup_grid_set_window(grid, first, cells));

    double *values = allocate((size_t)(cells[0] * cells[1] * cells[2]), sizeof *values);
    for (int64_t k = first[2]; k < first[2] + cells[2]; k++)
        for (int64_t j = first[1]; j < first[1] + cells[1]; j++)
            for (int64_t i = first[0]; i < first[0] + cells[0]; i++)
                values[count++] = permeability_at((double)i, (double)j, (double)k);
    check(forchup_grid_set_field(grid, FORCHUP_FIELD_PERMEABILITY, values, count));
    for (int64_t cell = 0; cell < count; cell++) values[cell] = 5e-5 / values[cell];
    check(forchup_grid_set_field(grid, FORCHUP_FIELD_BETA, values, count));
    free(values);

    check(forchup_upscale_range(grid, BLOCKS, start, PIECE_BLOCKS, NULL, 0, options, &model));
    forchup_options_free(options);
    forchup_grid_free(grid);
    return model;
}

/* A save is atomic and has a checksum, so a piece that loads is a finished one. */
static forchup_model *resume_or_upscale(const char *model_path, int piece, int rank) {
    forchup_model *model;
    char *path = allocate(strlen(model_path) + 16, 1);
    sprintf(path, "%s.%d", model_path, piece);
    int resumed = forchup_model_load(path, &model) == FORCHUP_OK;
    if (!resumed) {
        model = upscale_piece(piece);
        check(forchup_model_save(model, path));
    }
    printf("rank %d %s piece %d\n", rank, resumed ? "resumed" : "upscaled", piece);
    free(path);
    return model;
}

static void send_to_root(const forchup_model *model, int piece) {
    int64_t size;
    check(forchup_model_saved_size(model, &size));
    void *bytes = allocate((size_t)size, 1);
    check(forchup_model_save_memory(model, bytes, size));
    MPI_Send(bytes, (int)size, MPI_BYTE, 0, piece, MPI_COMM_WORLD);
    free(bytes);
}

static forchup_model *receive(int piece) {
    MPI_Status status;
    forchup_model *model;
    int size;
    MPI_Probe(MPI_ANY_SOURCE, piece, MPI_COMM_WORLD, &status);
    MPI_Get_count(&status, MPI_BYTE, &size);
    void *bytes = allocate((size_t)size, 1);
    MPI_Recv(bytes, size, MPI_BYTE, status.MPI_SOURCE, piece, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    check(forchup_model_load_memory(bytes, size, &model));
    free(bytes);
    return model;
}

int main(int argc, char **argv) {
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    const char *path = argc > 1 ? argv[1] : "model.forchup";

    forchup_model *pieces[PIECES] = {NULL};
    for (int piece = rank; piece < PIECES; piece += ranks) pieces[piece] = resume_or_upscale(path, piece, rank);
    for (int piece = 0; piece < PIECES; piece++) {
        if (rank != 0 && pieces[piece]) send_to_root(pieces[piece], piece);
        if (rank == 0 && !pieces[piece]) pieces[piece] = receive(piece);
    }
    if (rank == 0) {
        forchup_model *model;
        check(forchup_model_merge((const forchup_model *const *)pieces, PIECES, &model));
        check(forchup_model_save(model, path));
        printf("merged %d pieces into %s\n", PIECES, path);
        forchup_model_free(model);
    }
    for (int piece = 0; piece < PIECES; piece++) forchup_model_free(pieces[piece]);
    MPI_Finalize();
    return 0;
}
