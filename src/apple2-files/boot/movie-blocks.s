; The movie on a block device. It reads ahead into a ring, in the time for which each frame is held.

        .include "apple2.inc"

COMMAND     = $42               ; These four are the driver's.
UNIT        = $43
BUFFER      = $44
BLOCK       = $46
BUFFERED    = $FD               ; the pages in the ring, counting the one that is being played
WAS_CLEAR   = $FE               ; in bit 7: whether BLANKING was, a tick ago

READ        = 1
SECOND_HALF = $0A00             ; of this program
RING        = $4000
RING_END    = $C000
RING_PAGES  = >(RING_END-RING)
SAMPLES     = 8

; The ticks that a block takes, where that cannot be measured: halfway between an emulator's disk and a real card.
GUESSED_COST = 30

        .org $0800
        .byte 1
        stx unit
        txa
        lsr
        lsr
        lsr
        lsr
        and #7
        ora #$C0
        sta call_driver+2
        sta :+ +2
:       lda $C0FF               ; The slot's number goes into the high byte, here and below.
        sta call_driver+1
        jsr read_next
        bcs unreadable
        jmp start

read_next:
        lda #READ
        sta COMMAND
        lda unit
        sta UNIT
        lda #0
        sta BUFFER
        lda tail
        sta BUFFER+1
        lda next_block
        sta BLOCK
        lda next_block+1
        sta BLOCK+1
        inc next_block
        bne call_driver
        inc next_block+1
call_driver:
        jmp $C000

; The rest of the program may be what could not be read, so this prints for itself.
unreadable:
        sta COLUMNS_40
        bit TEXT
        jsr HOME
        ldy #complaint_end-complaint-1
:       lda complaint,y
        ora #$80
        sta TEXT_PAGE,y
        dey
        bpl :-
halt:   jmp halt

give_up:
        jsr say
        jmp halt

complaint:
        .byte "THE DISK COULD NOT BE READ"
complaint_end:

; Adds a block to the ring. After the stream's last block comes the first of its loop.
fill:   jsr read_next
        bcs unreadable
        lda next_block
        cmp end_block
        bne :+
        lda next_block+1
        cmp end_block+1
        bne :+
        lda loop_block
        sta next_block
        lda loop_block+1
        sta next_block+1
:       ldx tail
        inx
        inx
        cpx #>RING_END
        bne :+
        ldx #>RING
:       stx tail
        inc BUFFERED
        inc BUFFERED
        rts

unit:   .byte 0
tail:   .byte >SECOND_HALF      ; the page that the next block goes to
next_block:
        .word 1

        .res $0900-*
        .include "movie-player.inc"

start:  jsr prepare
        lda #>RING
        sta tail
        lda #0
        sta BUFFERED
        jsr measure_cost
:       jsr fill
        lda BUFFERED
        cmp #RING_PAGES
        bne :-
        lda #>RING
        jmp play

turn_page:
        dec BUFFERED
        ldx SOURCE+1
        inx
        cpx #>RING_END
        bne :+
        ldx #>RING
:       stx SOURCE+1
        ldy #$FF
        jmp command

; Reads the A pages that the next frame needs, whatever that takes, and then more while there is time and room.
read_ahead:
        sta needed
        sty place
more:   jsr obey_key
        lda needed
        cmp BUFFERED
        bcs :+
        lda BUFFERED
        cmp #RING_PAGES-1
        bcs ahead
        bit TIME+2
        bmi ahead
:       jsr fill
        lda cost
        jsr spend
        jmp more
ahead:  ldy place
        rts

; Reads a block as a field of video begins, and counts what is left of that field. The block took the rest.
measure_cost:
        lda MODEL
        cmp #6
        bne measured
        jsr await_field
        jsr await_field
        beq measured
        stx field
:       jsr fill
        jsr await_field
        txa
        eor #$FF
        sec
        adc field
        bcc :+                  ; An instant device may seem to take less than no time.
        clc
        adc total
        sta total
        bcc :+
        inc total+1
:       lda BUFFERED
        cmp #2*SAMPLES
        bne :--
        lda total
        .repeat 3
        lsr total+1
        ror
        .endrepeat
        adc #0
        sta cost
measured:
        rts

; Counts in X the ticks until BLANKING's bit 7 rises. It sets Z if that never happens, as on a IIc.
await_field:
        ldx #0
        lda BLANKING
poll:   inx                     ; Each turn takes one tick.
        beq polled
        eor #$80
        sta WAS_CLEAR
        ldy #20
        nop
:       dey
        bne :-
        lda BLANKING
        tay
        and WAS_CLEAR
        bmi polled
        tya
        jmp poll
polled: rts

        .assert >poll = >*, error, "A branch into another page would take a cycle more."

cost:   .byte GUESSED_COST
field:  .byte 0
total:  .word 0
needed: .byte 0
place:  .byte 0

; These are added for each disk.
kilobytes  = *                  ; 48 or 128
loop_block = *+1
end_block  = *+3                ; the one after the last

        .assert end_block+2 <= SECOND_HALF+512, error, "The program must fit two blocks."
