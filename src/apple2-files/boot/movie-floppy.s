; The movie on a floppy. The Disk II ROM reads all of it into memory, and it plays from there.
; The last two bytes of each page of the stream are the page and the bank of the next.
; In a bank's number, 1 means auxiliary memory, and 8 the language card's other 4K.

        .include "apple2.inc"

HALF_TRACK  = $19               ; where the head is
NEXT_SECTOR = $1A
SECTORS_READ = $1B              ; of this track
PAGE        = $1C               ; These three are a record of the list of loads.
PAGES       = $1D
BANK        = $1E
NEXT_LOAD   = $FD

ROM_TABLES  = $0300
STREAM      = $0C00
LINK        = 254
SKEW        = 4                 ; the sectors that pass while the head moves

        .org $0800
        .byte 1                 ; The ROM reads one sector at a time.

; The ROM jumps here after every sector, so an RTS here turns its reader into a subroutine.
entry:  lda #OPCODE_RTS
        sta entry
        stx slot
        txa
        lsr
        lsr
        lsr
        lsr
        ora #$C0
        sta call_rom+2
        ldx #0
        stx HALF_TRACK
        stx BANK
        stx NEXT_LOAD
        inx
        stx SECTORS_READ
        inx
        stx NEXT_SECTOR
        lda #>entry+1
        sta PAGE
        lda #>STREAM-(>entry+1)
        sta PAGES
        jsr read_pages
        jmp start

; The ROM is too slow for neighbours, so a track gives every other sector, and then those between.
read_pages:
        lda SECTORS_READ
        cmp #8
        bne :+
        inc NEXT_SECTOR
:       cmp #16
        bne :+
        jsr step
        jsr step
        lda #0
        sta SECTORS_READ
        lda NEXT_SECTOR
        clc
        adc #SKEW
        sta NEXT_SECTOR
:       jsr read_sector
        inc NEXT_SECTOR
        inc NEXT_SECTOR
        inc SECTORS_READ
        inc PAGE
        dec PAGES
        bne read_pages
        rts

; The ROM reads straight into any bank. It may find another zero page there, so its arguments go by the registers.
read_sector:
        ldy PAGE
        lda BANK
        jsr select_card
        lda NEXT_SECTOR
        and #15
        tax
        lda BANK
        lsr
        lda HALF_TRACK
        bcc :+
        sta READ_AUX
        sta WRITE_AUX
        sta ZERO_AUX
:       lsr
        sta TRACK
        stx SECTOR
        sty DESTINATION+1
        lda #0
        sta DESTINATION
        ldx slot
        stx SLOT
call_rom:
        jsr $C05C               ; The slot's number goes into the high byte.
        sta READ_MAIN
        sta WRITE_MAIN
        sta ZERO_MAIN
        rts

; Switches the language card in, if page Y of bank A lies there. From then on the ROM's routines are out of reach.
select_card:
        cpy #>CARD
        bcc :+
        and #8
        tax
        lda CARD_ON,x
        lda CARD_ON,x
:       rts

; Moves the head half a track inwards, and waits 20 ms.
step:   jsr select_phase
        lda PHASE_OFF,x
        inc HALF_TRACK
        jsr select_phase
        lda PHASE_ON,x
        ldy #16
        ldx #0
:       dex
        bne :-
        dey
        bne :-
        rts

select_phase:
        lda HALF_TRACK
        and #3
        asl
        ora slot
        tax
        rts

slot:   .byte 0                 ; times 16

        .assert * <= $0900, error, "What reads the rest must be in the first sector."

give_up:
        jsr stop_drive
        jsr say
:       jmp :-

read_ahead:
        rts

        .res $0900-*
        .include "movie-player.inc"
loading:
        .asciiz "LOADING. ANY KEY WILL PAUSE THE MOVIE"

start:  jsr prepare
        ldx #loading-messages
        jsr say
        bit kilobytes
        bpl load
        lda #>ROM_TABLES
        jsr mirror
        lda #>entry
:       jsr mirror
        adc #1
        cmp #>STREAM
        bne :-

load:   ldx NEXT_LOAD
        ldy #0
:       lda loads,x
        sta PAGE,y
        inx
        iny
        cpy #3
        bne :-
        stx NEXT_LOAD
        lda PAGE
        beq :+
        jsr read_pages
        jmp load
:       jsr stop_drive
        lda #>STREAM
        jmp play

; Copies page A to auxiliary memory, so that this program runs on when that is switched in. It clears the carry.
mirror: ldy #0
        sty SOURCE
        sta SOURCE+1
        pha
        sta WRITE_AUX
:       lda (SOURCE),y
        sta (SOURCE),y
        iny
        bne :-
        sta WRITE_MAIN
        pla
        clc
        rts

stop_drive:
        txa
        pha
        jsr select_phase
        lda PHASE_OFF,x
        ldx slot
        lda MOTOR_OFF,x
        pla
        tax
        rts

turn_page:
        ldy #LINK+1
        lda (SOURCE),y
        tax
        dey
        lda (SOURCE),y
        tay
        txa
        and #1
        sta TARGET
        txa
        jsr select_card
        ldx TARGET
        sta READ_MAIN,x
        sta ZERO_MAIN,x
        sty SOURCE+1
        jmp enter

; These are added for each disk.
kilobytes = *                   ; 48, 64 or 128
loads     = *+1                 ; first page, pages and bank, up to ten times; then a zero

        .assert loads+10*3+1 <= STREAM, error, "The list of loads must end before the stream."
