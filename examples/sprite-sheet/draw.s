; Draws a cell of a sheet at any pixel of the screen. It needs hero.s, made with column=both, preshift and rowTable.

SPRITE_X = $06                  ; two bytes, 0 to 279
SPRITE_Y = $08                  ; 0 to 191
COLUMN   = $09
SCREEN   = $FA
PICTURE  = $FC
MASK     = $FE
ROWS     = $EB                  ; left to draw
BYTES    = $EC                  ; of each row that are on the screen

        .assert HERO_SHIFTS = 14 && HERO_CELLS * 14 <= 256, error, "X must reach all 14 shifts of every cell."

; Draws cell A with its top left corner at SPRITE_X, SPRITE_Y. What passes the right or the bottom edge is cut off.
draw_sprite:
        pha
        ldy #0                  ; Colours repeat every 14 pixels, which are two bytes.
        lda SPRITE_X
        ldx SPRITE_X+1
@divide:
        sec
        sbc #14
        bcs :+
        dex
        bmi @divided
:       iny
        iny
        bne @divide
@divided:
        adc #14                 ; The remainder is the shift. From 7 up, it starts in the odd byte.
        cmp #7
        bcc :+
        iny
:       sty COLUMN
        tax

        pla                     ; X becomes cell * 14 + shift.
        tay
        txa
        clc
@cell:  dey
        bmi :+
        adc #HERO_SHIFTS
        bcc @cell
:       tax
        lda HERO_DATALO,x
        sta PICTURE
        lda HERO_DATAHI,x
        sta PICTURE+1
        lda HERO_MASKLO,x
        sta MASK
        lda HERO_MASKHI,x
        sta MASK+1

        lda #40
        sec
        sbc COLUMN
        cmp #HERO_STRIDE
        bcc :+
        lda #HERO_STRIDE
:       sta BYTES
        lda #HERO_HEIGHT
        sta ROWS
        ldx SPRITE_Y

@row:   lda HERO_ROWLO,x
        clc
        adc COLUMN              ; No row crosses a page.
        sta SCREEN
        lda HERO_ROWHI,x
        sta SCREEN+1
        ldy BYTES
        dey
@byte:  lda (SCREEN),y
        and (MASK),y
        ora (PICTURE),y
        sta (SCREEN),y
        dey
        bpl @byte

        .repeat 2, pointer      ; PICTURE and MASK move down a row.
        lda PICTURE+2*pointer
        clc
        adc #HERO_STRIDE
        sta PICTURE+2*pointer
        bcc :+
        inc PICTURE+2*pointer+1
:
        .endrepeat
        inx
        cpx #192
        bcs @done
        dec ROWS
        bne @row
@done:  rts
