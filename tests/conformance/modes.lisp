(defun depth (left) (if (zerop left) 0 (1+ (depth (1- left)))))
(defvar *kept* (make-array 10000))

(let ((mode (if (rest *posix-argv*) 3 (parse-integer (read-line)))))
  (when (= mode 3) (error "crash"))
  (loop while (= mode 4))
  (dotimes (i (if (<= 5 mode 6) 10000 0))
    (setf (aref *kept* (if (= mode 5) i (mod i 512)))
          (make-array 65536 :element-type '(unsigned-byte 8) :initial-element 1)))
  (case mode
    (7 (princ (depth 100000)))
    (8 (format t "~a größe ✓" (read-line)))
    (t (princ mode))))
