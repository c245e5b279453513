/* Loaded with -lib, this answers `layout bang`: it prints where Pd draws each box and cord, in the
 * patch that was opened last and then in each of its subpatches:
 *
 *     canvas <name>
 *     box <left> <top> <right> <bottom> <text>
 *     cord <x> <y> <x> <y> <box> <outlet> <box> <inlet>
 *
 * Boxes count from 0, as in the file. One that is only a background has no area. */
#include <m_pd.h>

#include <g_canvas.h>
#include <stdio.h>
#include <string.h>

#define EXPORT __attribute__((visibility("default")))

/* Above and below a comment's text. It has no outline, so this does not count. */
enum { COMMENT_MARGIN = 2 };

static void print_box(t_canvas *canvas, t_gobj *box) {
    const t_object *object = pd_checkobject(&box->g_pd);
    int left = 0;
    int top = 0;
    int right = 0;
    int bottom = 0;
    char *text = NULL;
    int length = 0;
    if (object && strcmp(class_getname(box->g_pd), "cnv") != 0) {
        gobj_getrect(box, canvas, &left, &top, &right, &bottom);
        binbuf_gettext(object->te_binbuf, &text, &length);
    }
    if (object && object->te_type == T_TEXT) {
        top += COMMENT_MARGIN;
        bottom -= COMMENT_MARGIN;
    }
    printf("box %d %d %d %d ", left, top, right, bottom);
    for (int i = 0; i < length; i++) {
        putchar(text[i] == '\n' ? ' ' : text[i]);
    }
    putchar('\n');
    freebytes(text, (size_t)length);
}

static void print_canvas(t_canvas *canvas) {
    /* Pd lays text out only in an open window, which it can pretend to have without a GUI. */
    canvas_vis(canvas, 1);
    if (!canvas->gl_editor) {
        canvas_create_editor(canvas);
    }

    pd_vmess(&canvas->gl_pd, gensym("map"), "f", 1.0);
    printf("canvas %s\n", canvas->gl_name->s_name);
    for (t_gobj *box = canvas->gl_list; box; box = box->g_next) {
        print_box(canvas, box);
    }
    t_linetraverser cord;
    linetraverser_start(&cord, canvas);
    while (linetraverser_next(&cord)) {
        printf("cord %d %d %d %d %d %d %d %d\n", cord.tr_lx1, cord.tr_ly1, cord.tr_lx2, cord.tr_ly2,
               canvas_getindex(canvas, &cord.tr_ob->te_g), cord.tr_outno,
               canvas_getindex(canvas, &cord.tr_ob2->te_g), cord.tr_inno);
    }
    for (t_gobj *box = canvas->gl_list; box; box = box->g_next) {
        if (box->g_pd == canvas_class && !canvas_isabstraction((t_canvas *)box)) {
            print_canvas((t_canvas *)box);
        }
    }
}

static void print_patch(t_pd *self) {
    (void)self;
    print_canvas(pd_getcanvaslist());
    (void)fflush(stdout);
}

EXPORT void layout_setup(void);
void layout_setup(void) {
    t_class *class = class_new(gensym("layout"), NULL, NULL, sizeof(t_pd), CLASS_PD, A_NULL);
    class_addbang(class, print_patch);
    pd_bind(pd_new(class), gensym("layout"));
}
