; What the two movie players share. They run a stream of commands, in pages of 256 bytes:
;
;   0                           Go on to the next page.
;   1, time (3 bytes), pages    Hold the picture for twice that many ticks. The next hold is so many pages on.
;   2, n                        Touch the soft switch at $C000 + n.
;   3-127, low, n, bytes        Draw n + 1 bytes. The first two bytes are their address, less their place in the page.
;   %1nnngggg, bytes            Skip g + 2 bytes of the screen, and draw n + 1.
;
; A II Plus has no timer, so all time is counted in cycles. movie/stream.ts knows what each command takes.
; The program that includes this one supplies turn_page and read_ahead.

SOURCE      = $06               ; the page of the stream. Y is the place of the last byte taken from it.
TARGET      = $08
TIME        = $FA               ; three bytes, signed: the ticks of 128 cycles that this frame has left

HOLD        = 1
FIRST_DRAW  = 3

near:   tax
        and #$0F
        sec
        adc TARGET
        sta TARGET
        bcc :+
        inc TARGET+1
:       txa
        lsr
        lsr
        lsr
        lsr
        and #7
count:  tax
copy:   iny
        lda (SOURCE),y
        sta (TARGET),y
        dex
        bpl copy
command:
        iny
        lda (SOURCE),y
        bmi near
        cmp #FIRST_DRAW
        bcc control
        sta TARGET+1
        iny
        lda (SOURCE),y
        sta TARGET
        iny
        lda (SOURCE),y
        bpl count

control:
        cmp #HOLD
        beq hold
        bcs switch
        jmp turn_page

switch: iny
        lda (SOURCE),y
        tax
        sta SWITCHES,x
        jmp command

; Time that a slow device overran is taken off this hold, but never more than half of it.
hold:   jsr add_time
        bpl :+
        jsr clear_time
:       dey
        dey
        dey
        jsr add_time
        iny
        lda (SOURCE),y
        jsr read_ahead
tick:   lda TIME+2              ; Each turn takes one tick.
        bmi command
        jsr obey_key
        lda #1
        jsr spend
        ldx #12
:       dex
        bne :-
        jmp tick

; One key pauses, and the next resumes.
obey_key:
        bit KEY
        bpl resume
        bit KEY_CLEAR
:       bit KEY
        bpl :-
        bit KEY_CLEAR
resume: rts

        .assert >near = >*, error, "A branch into another page would take a cycle more."

add_time:
        clc
        .repeat 3, place
        iny
        lda (SOURCE),y
        adc TIME+place
        sta TIME+place
        .endrepeat
        rts

clear_time:
        lda #0
        sta TIME
        sta TIME+1
        sta TIME+2
        rts

; Takes A ticks off the time.
spend:  eor #$FF
        sec
        adc TIME
        sta TIME
        lda TIME+1
        sbc #0
        sta TIME+1
        lda TIME+2
        sbc #0
        sta TIME+2
        rts

; Plays the stream from page A.
play:   bit KEY_CLEAR
        sta SOURCE+1
enter:  jsr clear_time
        sta SOURCE
        ldy #$FF
        jmp command

; Slows a IIGS to the speed of the others, and stops if the machine has less memory than the movie needs.
prepare:
        sei
        lda IDENTIFY
        cmp #OPCODE_RTS
        beq :+
        lda SPEED
        and #$7F
        sta SPEED
:       lda kilobytes
        cmp #64
        bcc enough
        beq test_card
        jsr test_memory
        beq enough
        ldx #needs_128k-messages
        jmp give_up

test_card:
        bit CARD_ON
        bit CARD_ON
        lda CARD
        eor #$FF
        sta CARD
        cmp CARD
        php
        bit CARD_OFF
        plp
        beq enough
        ldx #needs_64k-messages
        jmp give_up

; Clears the screen and prints the message that X points to.
say:    txa
        pha
        jsr HOME
        pla
        tax
        ldy #0
:       lda messages,x
        beq enough
        ora #$80
        sta TEXT_PAGE,y
        inx
        iny
        bne :-
enough: rts

        .include "test-memory.inc"

messages:
needs_64k:
        .asciiz "THIS MOVIE NEEDS 64K OF MEMORY"
needs_128k:
        .asciiz "THIS MOVIE NEEDS A 128K IIE OR LATER"
