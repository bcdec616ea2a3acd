program modes
  implicit none
  type block
    integer(1), allocatable :: bytes(:)
  end type
  type(block), volatile :: kept(0:9999)
  integer, volatile :: mode = 3, one = 1
  integer :: i, slot
  character(99) :: word

  if (command_argument_count() == 0) read *, mode
  if (mode == 3) open (10, file="absent", status="old")
  do while (mode == 4)
  end do
  do i = 0, merge(9999, -1, mode == 5 .or. mode == 6)
    slot = merge(i, mod(i, 512), mode == 5)
    if (allocated(kept(slot)%bytes)) deallocate (kept(slot)%bytes)
    allocate (kept(slot)%bytes(65536), source=1_1)
  end do
  if (mode == 7) mode = depth(100000)
  if (mode == 8) then
    read *, word
    print "(a)", trim(word)//" größe ✓"
  else
    print "(i0)", mode
  end if
contains
  recursive integer function depth(left) result(calls)
    integer, intent(in) :: left
    calls = -1
    if (left > 0) calls = depth(left - 1)
    calls = calls + one
  end function
end program
