; Draws the sheet's cells in turn along a slope, over whatever is on hi-res page 1. See docs/sprites.md.

CELL = $ED

        .org $6000
        jmp start
        .include "hero.s"
        .include "draw.s"

start:  lda $C057               ; hi-res
        lda $C052               ; full screen
        lda $C054               ; page 1
        lda $C050               ; graphics
        lda #0
        sta SPRITE_X
        sta SPRITE_X+1
        sta SPRITE_Y
first:  lda #0
        sta CELL
next:   lda CELL
        jsr draw_sprite
        lda SPRITE_X
        clc
        adc #15                 ; One more than 14, so that each is drawn from another shift.
        sta SPRITE_X
        bcc :+
        inc SPRITE_X+1
:       lda SPRITE_Y
        clc
        adc #10
        sta SPRITE_Y
        cmp #190
        bcs done
        inc CELL
        lda CELL
        cmp #HERO_CELLS
        bcc next
        bcs first
done:   rts
