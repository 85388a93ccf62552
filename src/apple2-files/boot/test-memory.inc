; Sets Z if there is auxiliary memory. With no card, a byte does not stay; a 1K card shows it at $0400 as well.
test_memory:
        lda MODEL
        cmp #6
        bne tested
        sta STORE80_ON
        lda HI_RES
        lda PAGE_2
        lda #0
        sta TEXT_PAGE
        lda #$88
        sta HI_RES_PAGE
        ldx TEXT_PAGE
        bne :+
        cmp HI_RES_PAGE
        bne :+
        cmp HI_RES_PAGE         ; A bus with nothing on it may hold a value for one read.
:       php
        lda PAGE_1
        sta STORE80_OFF
        plp
tested: rts
